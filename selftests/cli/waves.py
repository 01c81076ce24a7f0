# SPDX-License-Identifier: GPL-2.0
"""Captures as a logic analyser would take them, made from the datasheets."""

STEP_US = 1


class Wave:
    """Levels over time. Each change lasts a microsecond unless it says otherwise."""

    def __init__(self, names, **initial):
        self.names = names.split()
        self.levels = dict.fromkeys(self.names, 0) | initial
        self.us = 0
        self.rows = []
        self.set()

    def set(self, us=STEP_US, **levels):
        self.levels.update(levels)
        self.rows.append((self.us, [int(self.levels[name]) for name in self.names]))
        self.us += us

    def pulse(self, name, us=STEP_US):
        for wait in STEP_US, us:
            self.set(wait, **{name: not self.levels[name]})

    def data(self, width, word):
        self.set(**{f"d{bit}": word >> bit & 1 for bit in range(width)})

    def saleae(self):
        return "Time [s]," + ",".join(self.names) + "\n" + "".join(
            f"{us / 1e6:.9f}," + ",".join(map(str, row)) + "\n" for us, row in self.rows)

    def vcd(self):
        lines = ["$timescale 1 us $end"]
        lines += [f"$var wire 1 {chr(40 + i)} {name} $end" for i, name in enumerate(self.names)]
        lines.append("$enddefinitions $end")
        before = [None] * len(self.names)
        for us, row in self.rows:
            lines.append(f"#{us}")
            lines += [f"{level}{chr(40 + i)}" for i, level in enumerate(row) if level != before[i]]
            before = row
        return "\n".join(lines) + f"\n#{self.us}\n"


def bus(width):
    return " ".join(f"d{bit}" for bit in range(width))


def send(wave, code, *parameters):
    for word in [code] + [0x100 | byte for byte in parameters]:
        wave.set(csb=0)
        for bit in range(8, -1, -1):
            wave.set(sda=word >> bit & 1)
            wave.pulse("scl")
        wave.set(csb=1)


def ht16e07():
    """Segment S1 is driven dark for 20 frames at 100 Hz by a chip that is 5% slow."""
    wave = Wave("csb scl sda busy_n", csb=1)
    send(wave, 0x04)
    wave.set(52000)
    wave.set(busy_n=1)
    send(wave, 0x30, 0x87)
    send(wave, 0x20, 0x94, 0, 1, *[0] * 12)
    send(wave, 0x21, 0x54, 0, 1, *[0] * 12)
    send(wave, 0x10, 0x7f, *[0xff] * 15)
    send(wave, 0x12)
    wave.set(210000, busy_n=0)
    wave.set(busy_n=1)
    send(wave, 0x71, 0x05)
    return wave


def stn(lp, fr, lines):
    """8x4 pixels, with the second of the third row on."""
    wave = Wave(f"{bus(4)} xck {lp} {fr} flm dispoff")
    wave.set(2, dispoff=1)
    for frame in range(3):
        for y in range(lines):
            wave.set(flm=y == 0)
            for nibble in 4 * (y == 2), 0:
                wave.data(4, nibble)
                wave.pulse("xck")
            wave.pulse(lp)
            wave.set(**{fr: frame % 2})
    wave.set(dispoff=0)
    return wave


def s6c0641():
    """The same picture, in red."""
    wave = Wave(f"{bus(18)} clk2 clk1 dio stv ckv pol")
    for frame in range(3):
        for y in range(4):
            wave.set(dio=1, stv=y == 0)
            wave.pulse("clk2")
            wave.set(dio=0)
            for x in range(8):
                wave.data(18, (0x3f if (x, y) == (1, 2) else 0x3ffff) ^ 0x3ffff * (frame % 2))
                wave.pulse("clk2")
            wave.pulse("ckv")
            wave.set(pol=frame % 2)
            wave.pulse("clk1")
    return wave


def ek79631():
    """The same picture on 800 sources and 480 gates: a frame held for 200 ms, then ground."""
    wave = Wave(f"{bus(8)} clk le oe stl gclk stv", oe=1, stl=1, stv=1)
    for frame in range(2):
        wave.set(stv=0)
        wave.set(gclk=1)
        wave.set(stv=1)
        wave.set(5, gclk=0)
        for clock in range(3 + 480):
            wave.pulse("gclk", 5)
            if clock - 2 not in range(4):
                continue
            for column in range(210):
                wave.levels["stl"] = column > 0
                wave.data(8, 0x10 * ((frame, column, clock - 2) == (0, 0, 2)))
                wave.pulse("clk")
            wave.pulse("le", 10)
        wave.set(200000)
    return wave
