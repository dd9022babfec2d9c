from django import template

register = template.Library()


@register.filter
def confidence(probability: float) -> str:
    """Rounded down, as the filters compare it, and never certainty."""
    return f"{min(int(round(probability * 100, 6)), 99)}%"
