//! The workspaces, and what their panels say.
