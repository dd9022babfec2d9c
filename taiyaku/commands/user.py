import argparse
import secrets

from django.core.exceptions import ValidationError

from taiyaku.commands import CommandError
from taiyaku.installation import database


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True)
    add = actions.add_parser("add", help="add an account and print its random password")
    add.add_argument("--superuser", action="store_true", help="an admin of every project")
    reset = actions.add_parser(
        "reset", help="print a new random password; this also reopens a closed account"
    )
    close = actions.add_parser("close", help="shut an account out; its decisions keep its name")
    for action in (add, reset, close):
        action.add_argument("name")


def run(args: argparse.Namespace) -> int:
    password = secrets.token_hex(10)
    with database():
        from projects.models import User
        from projects.services import accounts

        if args.action == "add":
            try:
                accounts.create_account(args.name, password, superuser=args.superuser)
            except ValidationError as error:
                raise CommandError(" ".join(error.messages)) from error
        elif (user := User.objects.filter(username__iexact=args.name).first()) is None:
            raise CommandError(f"No account is called {args.name!r}.")
        elif args.action == "reset":
            accounts.reset_password(user, password)
        else:
            accounts.close_account(user)
    print(
        f"Closed {args.name}."
        if args.action == "close"
        else f"User name:  {args.name}\nPassword:   {password}"
    )
    return 0
