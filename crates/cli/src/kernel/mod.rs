//! A Jupyter kernel for the equidist language: [`install`] registers it, and [`serve`] runs it.

mod bundle;
mod channels;
mod connection;
mod editing;
mod error;
mod execution;
mod message;
mod registration;
mod server;
mod sockets;
mod zmtp;

pub use bundle::content as notebook_content;
pub use registration::{Place, install, uninstall};
pub use server::serve;
