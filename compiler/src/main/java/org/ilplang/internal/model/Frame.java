package org.ilplang.internal.model;

import org.ilplang.internal.values.Cells;
import org.ilplang.internal.values.Key;
import org.ilplang.internal.values.Register;

/** The values of one running formula's indices and arguments, each in a numbered slot. */
public final class Frame extends Register {
    public final Model model;
    public final Key key;
    public final Cells slots;

    public Frame(Model model, int size) {
        super(model.symbols);
        this.model = model;
        key = model.key;
        slots = new Cells(size);
    }
}
