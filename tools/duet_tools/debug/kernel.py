# SPDX-License-Identifier: Apache-2.0
"""One world's threads, read from its kernel's variables. Damage raises LookupError."""

from dataclasses import dataclass, replace

from . import backtrace, values
from .backtrace import Registers
from .program import Program
from .remote import Core
from .values import Value

_MOST_THREADS = 4096
_STACK_FILL = b"\xa5"
_FLAGS_WAIT_ALL = 1
_FLAG_KERNEL_THREAD = 0x10
_PLAIN_STATES = {
    "STATE_READY": "ready", "STATE_CLAIMED": "ready", "STATE_SUSPENDED": "suspended",
    "STATE_ENDED": "ended", "STATE_PARKED": "has nothing to do", "STATE_DELAYED": "sleeps",
}


def saved_registers(saved: Value) -> Registers:
    """From a struct duet_registers."""
    return Registers(saved["a"].words(16), int(saved["pc"]), int(saved["ps"]))


@dataclass(frozen=True)
class Thread:
    """Before osKernelInitialize(), main() has only the port's part of a control block."""

    program: Program
    block: Value

    @property
    def address(self) -> int:
        return self.block.address

    @property
    def title(self) -> str:
        if name := self.block["object.name"].text():
            return f'"{name}"'
        return '"main"' if self.is_main else f"{self.address:#010x}"

    @property
    def is_main(self) -> bool:
        return self.address == self.program.addresses.get("main_context")

    @property
    def is_the_applications(self) -> bool:
        return not self.is_main and not int(self.block["object.flags"]) & _FLAG_KERNEL_THREAD

    @property
    def priority(self) -> int:
        return int(self.block["object.place.priority"])

    @property
    def _state(self) -> str:
        if self.is_main:
            return "STATE_READY"
        return values.enumerator(self.program, "state", int(self.block["state"]))

    @property
    def has_ended(self) -> bool:
        return self._state == "STATE_ENDED"

    @property
    def is_ready(self) -> bool:
        return _PLAIN_STATES.get(self._state) == "ready"

    @property
    def has_time_out(self) -> bool:
        return int(self.block["timeout.link.next"]) != 0

    @property
    def blocker(self) -> "Thread | None":
        """The owner of the mutex that it waits for."""
        if self._state != "STATE_MUTEX":
            return None
        mutex = self._at("structure_type", "duet_mutex", int(self.block["waiters"]))
        return self._thread(owner) if (owner := int(mutex["owner"])) else None

    def _at(self, tag: str, name: str, address: int) -> Value:
        return Value(self.block.core, self.program.types.find(tag, name), address)

    def _thread(self, address: int) -> "Thread":
        return Thread(self.program, Value(self.block.core, self.block.type, address))

    def describe_state(self) -> str:
        text = _PLAIN_STATES.get(self._state) or f"waits for {self._awaited()}"
        if self.is_ready or not self.has_time_out:
            return text
        now = int(values.variable(self.block.core, self.program, "duet_kernel")["now"])
        return f"{text}, for {max(0, int(self.block['timeout.deadline']) - now)} more ticks"

    def _awaited(self) -> str:
        if self._state == "STATE_FLAGS":
            return f"{self._wanted_flags()} of its thread flags"
        waiters = int(self.block["waiters"])
        joined = waiters - (self.block["joiners"].address - self.address)
        if joined in (each.address for each in listed(self.block.core, self.program)):
            return f"thread {self._thread(joined).title} to end"
        awaited = self._at("structure_type", "duet_object", waiters)
        tag = values.enumerator(self.program, "tag", int(awaited["tag"]) & 0xFF)
        name = awaited["name"].text()
        text = tag.removeprefix("TAG_").lower().replace("_", " ")
        text += f' "{name}"' if name else f" {waiters:#010x}"
        if tag == "TAG_EVENT_FLAGS":
            return f"{self._wanted_flags()} of {text}"
        if self._state == "STATE_MUTEX":
            owner = self.blocker
            return f"{text}, held by {owner.title if owner else 'a thread that has ended'}"
        return f"room in {text}" if self._state == "STATE_SENDING" else text

    def _wanted_flags(self) -> str:
        request = self.block["request.flags"]
        which = "all" if int(request["options"]) & _FLAGS_WAIT_ALL else "any"
        return f"{which} of {int(request['wanted']):#x}"

    def stack_use(self) -> tuple[int, int]:
        """Return the most bytes that it has used, and the size. An overflow uses all."""
        if self.is_main:
            stack, fill = self.program.span("duet_main_stack_limit", "duet_main_stack_top"), b"\0"
        else:
            start, fill = int(self.block["stack"]), _STACK_FILL
            stack = range(start, start + min(int(self.block["stack_size"]), 2**20))
        content = self.block.core.read(stack.start, len(stack))
        canary = int.from_bytes(content[:4], "little")
        # main() has no canary until the start-up code has run.
        if canary != stack.start and not (self.is_main and canary == 0):
            return len(stack), len(stack)
        return len(content[4:].lstrip(fill)), len(stack)

    def registers(self, resume: int | None = None) -> Registers:
        """As it will go on. One that gave way by a call has kept only a1 and a12 to a15."""
        context = self.block["context"] if self.block.type.name == "duet_thread" else self.block
        saved = saved_registers(context["registers"])
        resume = resume or int(context["resume"])
        if resume == self.program.addresses.get("duet_port_resume_preempted"):
            return replace(saved, is_spilled=True)
        ps = int(context["resume_ps"])
        if not ps & backtrace.PS_WOE:
            return Registers.returning_to(resume, saved.a)
        a = [*backtrace.spilled_caller(saved.a[1], self.block.core.word), *saved.a[2:]]
        call = Registers.returning_to(backtrace.without_call_size(self.program, resume), a)
        return replace(call, ps=ps, is_spilled=True)


def thread_at(core: Core, program: Program, address: int) -> Thread:
    has_kernel = "duet_threads" in program.addresses
    kind = ("union_type", "duet_thread") if has_kernel else ("structure_type", "duet_context")
    return Thread(program, Value(core, program.types.find(*kind), address))


def running(core: Core, program: Program) -> Thread:
    address = int(values.variable(core, program, "duet_cpu")["current"])
    return thread_at(core, program, address or program.addresses["main_context"])


def listed(core: Core, program: Program) -> list[Thread]:
    """Return the threads that the kernel knows, as far as its list is whole."""
    head = program.addresses.get("duet_threads")
    threads: dict[int, Thread] = {}
    if head:
        offset = thread_at(core, program, 0).block["object.listed"].address
        link = core.word(head)
        while link and link != head and link not in threads and len(threads) < _MOST_THREADS:
            threads[link] = thread_at(core, program, link - offset)
            link = core.word(link)
    return list(threads.values())
