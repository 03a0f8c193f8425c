//! Listening sockets, with one thread that reads and one that writes for each peer.

use crate::kernel::zmtp::{self, Frames};
use std::collections::VecDeque;
use std::io::{self, BufReader, Read, Write};
use std::net::TcpListener;
use std::sync::mpsc::{self, Receiver, Sender, SyncSender, TrySendError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

/// As in ZeroMQ, a peer that falls so many messages behind misses the next ones, and so cannot
/// hold the kernel up.
const HIGH_WATER_MARK: usize = 20_000;
/// So many peers with identities are remembered, in case they come back.
const MAX_KNOWN_PEERS: usize = 64;
const FLUSH_PATIENCE: Duration = Duration::from_secs(1);
const ACCEPT_RETRY: Duration = Duration::from_millis(100);

trait Stream: Read + Write + Send {}
impl<T: Read + Write + Send> Stream for T {}

/// A bound address.
pub enum Listener {
    Tcp(TcpListener),
    #[cfg(unix)]
    Ipc(std::os::unix::net::UnixListener),
}

enum Outgoing {
    Message(Arc<[u8]>),
    /// Answered once all that came before it is written.
    Flush(Sender<()>),
    /// The connection with this number takes the place of any earlier one.
    Connected(u64, Box<dyn Stream>),
    Disconnected(u64),
}

/// Writes to a peer. One that `may_return` has its messages kept while it is away.
fn deliver(queued: &Receiver<Outgoing>, may_return: bool) {
    let (mut connection, mut waiting) = (None, VecDeque::new());
    for outgoing in queued {
        match outgoing {
            Outgoing::Message(bytes) if waiting.len() < HIGH_WATER_MARK => waiting.push_back(bytes),
            Outgoing::Message(_) => {}
            Outgoing::Flush(done) => _ = done.send(()),
            Outgoing::Connected(number, output) => connection = Some((number, output)),
            Outgoing::Disconnected(number) => drop(connection.take_if(|open| open.0 == number)),
        }
        while let (Some((_, output)), Some(bytes)) = (&mut connection, waiting.front()) {
            match output.write_all(bytes) {
                Ok(()) => drop(waiting.pop_front()),
                Err(_) => connection = None,
            }
        }
        if connection.is_none() && !may_return {
            return;
        }
    }
}

/// The latest peers that have an identity.
#[derive(Default)]
struct KnownPeers(Mutex<VecDeque<(Vec<u8>, Peer)>>);

impl KnownPeers {
    fn get(&self, identity: Vec<u8>) -> io::Result<Peer> {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let position = known.iter().position(|entry| entry.0 == identity);
        let peer = match position.and_then(|position| known.remove(position)) {
            Some((_, peer)) => peer,
            None => Peer::new(true)?,
        };
        known.truncate(MAX_KNOWN_PEERS - 1);
        known.push_front((identity, peer.clone()));
        Ok(peer)
    }
}

/// The other end of a connection, or of all those that come with one identity.
#[derive(Clone)]
pub struct Peer(Arc<SyncSender<Outgoing>>);

impl PartialEq for Peer {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Peer {
    fn new(may_return: bool) -> io::Result<Self> {
        let (queue, queued) = mpsc::sync_channel(HIGH_WATER_MARK);
        thread::Builder::new().spawn(move || deliver(&queued, may_return))?;
        Ok(Self(queue.into()))
    }

    /// Queues an encoded message, and tells whether the peer is still there.
    pub fn send(&self, bytes: Arc<[u8]>) -> bool {
        !matches!(self.0.try_send(Outgoing::Message(bytes)), Err(TrySendError::Disconnected(_)))
    }

    /// Waits a moment for the queued messages to leave.
    pub fn flush(&self) {
        let (done, flushed) = mpsc::channel();
        if self.0.try_send(Outgoing::Flush(done)).is_ok() {
            let _ = flushed.recv_timeout(FLUSH_PATIENCE);
        }
    }
}

impl Listener {
    /// Two handles on the next connection.
    fn accept(&self) -> io::Result<[Box<dyn Stream>; 2]> {
        match self {
            Self::Tcp(listener) => {
                let stream = listener.accept()?.0;
                stream.set_nodelay(true)?;
                Ok([Box::new(stream.try_clone()?), Box::new(stream)])
            }
            #[cfg(unix)]
            Self::Ipc(listener) => {
                let stream = listener.accept()?.0;
                Ok([Box::new(stream.try_clone()?), Box::new(stream)])
            }
        }
    }

    /// Acts as a ZeroMQ socket of the given type from now on, and calls `receive` for each message.
    pub fn serve(
        self,
        socket_type: &'static str,
        receive: impl Fn(&Peer, Frames) + Clone + Send + 'static,
    ) {
        let known = Arc::new(KnownPeers::default());
        let converse = move |number, [mut input, output]: [Box<dyn Stream>; 2]| -> io::Result<()> {
            let identity = zmtp::handshake(&mut input, socket_type)?;
            let is_routed = socket_type == "ROUTER" && !identity.is_empty();
            let peer = if is_routed { known.get(identity)? } else { Peer::new(false)? };
            let _ = peer.0.send(Outgoing::Connected(number, output));
            let mut input = BufReader::new(input);
            while let Ok(frames) = zmtp::read_message(&mut input, |pong| _ = peer.send(pong.into()))
            {
                receive(&peer, frames);
            }
            let _ = peer.0.send(Outgoing::Disconnected(number));
            Ok(())
        };
        thread::spawn(move || {
            for number in 0.. {
                let converse = converse.clone();
                let start =
                    |streams| thread::Builder::new().spawn(move || converse(number, streams));
                if self.accept().and_then(start).is_err() {
                    thread::sleep(ACCEPT_RETRY);
                }
            }
        });
    }
}
