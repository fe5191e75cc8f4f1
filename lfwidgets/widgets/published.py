"""The box into which published growth is typed or pasted."""

import ipywidgets as w

from lfwidgets.analyses.data.samples import unit
from lfwidgets.analyses.growth.published import PUBLISHED
from lfwidgets.readers.published import read_published
from lfwidgets.widgets.parts.base import box, styled
from lfwidgets.widgets.slots import Host


def make(host: Host) -> w.Widget:
    lines = styled(
        w.Textarea,
        "lf-input lf-lines",
        description="Studies: L∞, K, unit, source",
        placeholder="24.5  0.9  cm  Author 2010\n231  1.1  mm  Author 2016",
        rows=4,
    )
    button = styled(w.Button, "lf-button lf-primary", description="Add these studies")

    def add() -> None:
        case = host.store.case
        host.store.choose({PUBLISHED: [*case[PUBLISHED], *read_published(lines.value, case[unit])]}, "typed")
        lines.value = ""

    def hand_in() -> bool:
        if typed := bool(lines.value.strip()):
            add()
        return typed

    button.on_click(lambda _: host.guard(add))
    widget = box("lf-published", lines, button)
    widget.hand_in = hand_in
    return widget
