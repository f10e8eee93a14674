"""What scripts/benchmark and scripts/reproduce-paper share."""
