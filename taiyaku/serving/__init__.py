"""The processes behind `taiyaku serve`."""
