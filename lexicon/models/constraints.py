"""A constraint that Django lacks. As a constraint it is written into migrations like any other."""

from collections.abc import Sequence
from typing import Any

from django.db import models

CREATE = """
CREATE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP = 'UPDATE' THEN
        IF to_jsonb(NEW) - '{{{derived}}}'::text[] = to_jsonb(OLD) - '{{{derived}}}'::text[] THEN
            RETURN NULL;
        END IF;
    ELSIF NOT EXISTS (SELECT FROM projects_project WHERE id = OLD.project_id) THEN
        RETURN NULL;
    END IF;
    RAISE EXCEPTION '{table} is append-only' USING ERRCODE = 'restrict_violation';
END $$;
CREATE TRIGGER {name}_update AFTER UPDATE ON {table} FOR EACH ROW EXECUTE FUNCTION {name}();
CREATE CONSTRAINT TRIGGER {name}_delete AFTER DELETE ON {table}
    DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION {name}()
"""


class AppendOnly(models.BaseConstraint):
    """Only the `derived` columns of a row can change, and a row goes only when its project does.

    Django deletes a project's rows before the project, so deletions are checked at commit.
    """

    def __init__(self, *, name: str, derived: Sequence[str] = ()) -> None:
        super().__init__(name=name)
        self.derived = tuple(derived)

    def constraint_sql(self, model: Any, schema_editor: Any) -> Any:
        # A trigger cannot be part of CREATE TABLE.
        schema_editor.deferred_sql.append(self.create_sql(model, schema_editor))

    def create_sql(self, model: Any, schema_editor: Any) -> Any:
        return CREATE.format(name=self.name, table=model._meta.db_table, derived=",".join(self.derived))

    def remove_sql(self, model: Any, schema_editor: Any) -> Any:
        return f"DROP FUNCTION {self.name} CASCADE"

    def validate(self, *args: Any, **kwargs: Any) -> None:
        """Every new row is valid."""

    def deconstruct(self) -> Any:
        path, args, kwargs = super().deconstruct()
        return path, args, {**kwargs, "derived": self.derived}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, AppendOnly) and self.deconstruct() == other.deconstruct()
