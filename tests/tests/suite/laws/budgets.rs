//! Warnings, lookups and paths have a budget.
