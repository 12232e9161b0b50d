"""Makes up the log of a busy server: several services, each writing in bursts."""
import functools
import random
import string
from collections.abc import Callable, Iterator

# A service is the layout of its lines, and its events with how often each happens.
SERVICES: dict[str, dict[str, float]] = {
    "{day}T{time}Z {host} api[{pid}]: {event} trace={hash}": {
        "INFO GET /v2/{noun}/{number} answered 200 in {small} ms for {address}": 600,
        "INFO POST /v2/{noun} stored {number} bytes for user {user}": 200,
        "INFO cache refreshed, {small} entries, 0 errors": 60,
        "WARN upstream {address}:{port} is slow, attempt {small}": 40,
        "ERROR request failed: timeout while reading from {address}:{port}": 10,
        "ERROR Deadlock detected in table {noun}, rolling back": 0.02,
    },
    "{day} {time} {host} storage/{pid} {event}": {
        "INFO replicated chunk {hash} of {number} bytes to {address}": 500,
        "DEBUG compaction of /srv/data/{noun}/{number}.seg freed {small} MiB": 300,
        "WARN checksum error in chunk {hash}, reading another copy": 15,
        "INFO scrubber finished volume {small} with error_count=0": 30,
    },
    "{day} {time} {host} gateway({pid}) {event}": {
        "session opened for {user} from {address} port {port}": 300,
        "session closed for {user} after {number} ms, sent {number} received {number}": 300,
        "Permission Denied for {user} from {address}": 20,
        "permission denied: {user} may not write /home/{user}/{noun}": 10,
        "certificate expired for {host}.example.org": 0.1,
    },
    "[{day} {time}] {host} billing: {event}": {
        "INFO платёж {number} принят от пользователя {user}": 100,
        "INFO счёт {hash} отправлен клиенту": 80,
        "WARN Ошибка соединения с банком, повтор через {small} с": 3,
        "INFO 订单 {number} 已完成": 40,
    },
}
NOUNS = "orders accounts invoices images reports devices messages tokens".split()
USERS = "amara bogdan chen dalia emeka farah goran hana ivo jun kirsten luis".split()

# Formatting a line is slow, so the log is cut from a pool. This many bursts make about 25 MB,
# which is more than the window of any compressor as the benchmark runs it.
POOL_BURSTS = 6000
LINES_PER_BURST = 40

DAY = "2024-03-12"  # of the log that is in order
SECONDS_IN_DAY = 24 * 60 * 60
STAMP = "<stamp>"
CAUSES = "java.net.ConnectException", "java.io.EOFException", "java.sql.SQLException"


def address(rng: random.Random) -> str:
    return ".".join(str(byte) for byte in rng.randbytes(4))


def digest(rng: random.Random) -> str:
    return rng.randbytes(12).hex()


FIELDS: dict[str, Callable[[random.Random], object]] = {
    "address": address,
    "hash": digest,
    "noun": lambda rng: rng.choice(NOUNS),
    "number": lambda rng: rng.randrange(10 ** rng.randrange(3, 9)),
    "port": lambda rng: rng.randrange(1024, 65536),
    "small": lambda rng: rng.randrange(300),
    "user": lambda rng: rng.choice(USERS),
}


class Fields(dict[str, object]):
    """The fields that are not given are drawn afresh at each use."""

    def __init__(self, rng: random.Random, **given: object) -> None:
        super().__init__(given)
        self.rng = rng

    def __missing__(self, name: str) -> object:
        return FIELDS[name](self.rng)


def burst(rng: random.Random) -> bytes:
    layout, events = rng.choice(list(SERVICES.items()))
    fields = Fields(rng, day=f"2024-03-{rng.randrange(10, 29)}", host=f"node{rng.randrange(40)}",
                    pid=rng.randrange(300, 30000))
    minute = f"{rng.randrange(24):02}:{rng.randrange(60):02}"
    lines = []
    for second, event in enumerate(rng.choices(list(events), list(events.values()),
                                               k=LINES_PER_BURST)):
        fields["time"] = f"{minute}:{second:02}.{rng.randrange(1000):03}"
        fields["event"] = event.format_map(fields)
        lines.append(layout.format_map(fields) + "\n")
    return "".join(lines).encode()


@functools.cache
def pool() -> list[bytes]:
    rng = random.Random("pool")
    return [burst(rng) for _ in range(POOL_BURSTS)]


def bursts() -> Iterator[bytes]:
    """Endless. Each round through the pool permutes the digits, so that no line comes twice."""
    rng = random.Random("bursts")
    digits = string.digits.encode()
    table = None
    while True:
        for lines in rng.sample(pool(), POOL_BURSTS):
            yield lines.translate(table)
        table = bytes.maketrans(digits, bytes(rng.sample(digits, len(digits))))


def stack_trace(rng: random.Random) -> str:
    def frames() -> str:
        return "".join(f"\tat shop.{noun}.Service.handle(Service.java:{rng.randrange(900)})\n"
                       for noun in rng.choices(NOUNS, k=rng.randrange(3, 12)))
    return (f"java.lang.IllegalStateException: request {digest(rng)}\n{frames()}"
            f"Caused by: {rng.choice(CAUSES)}: {address(rng)}\n{frames()}")


def unstamped_entries(rng: random.Random) -> bytes:
    """A burst of one service, in which each error has a stack trace."""
    events = next(iter(SERVICES.values()))
    return "".join(
        f"{STAMP}.{25 * number:03}Z {event.format_map(Fields(rng))}\n"
        + (stack_trace(rng) if event.startswith("ERROR") else "")
        for number, event in enumerate(rng.choices(list(events), list(events.values()),
                                                   k=LINES_PER_BURST))).encode()


def one_day(size: int) -> Iterator[bytes]:
    """About `size` bytes in order of time, from midnight to midnight."""
    rng = random.Random("day")
    entries = [unstamped_entries(rng) for _ in range(POOL_BURSTS // 4)]
    written = 0
    while written < size:
        minute, second = divmod(SECONDS_IN_DAY * written // size, 60)
        stamp = f"{DAY}T{minute // 60:02}:{minute % 60:02}:{second:02}"
        lines = rng.choice(entries).replace(STAMP.encode(), stamp.encode())
        written += len(lines)
        yield lines
