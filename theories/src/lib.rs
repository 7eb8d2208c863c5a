//! The plugins of delsup by name, and their schedules.
