package org.ilplang.internal.nodes;

import org.ilplang.internal.model.Frame;
import org.ilplang.internal.model.Node;
import org.ilplang.internal.source.Fault;
import org.ilplang.internal.source.Span;
import org.ilplang.internal.values.Register;
import org.ilplang.internal.values.SetValue;
import org.ilplang.internal.values.TableValue;

/** A declaration, or a slice of it, as a table: {@code ship} or {@code ship[p, *]}. */
public final class View extends Node {
    private final Facet facet;
    private final Pattern pattern;

    public View(Span span, Facet facet, Pattern pattern) {
        super(span, facet.isLinear);
        this.facet = facet;
        this.pattern = pattern;
    }

    @Override
    public long eval(Frame frame) {
        try {
            SetValue keys = facet.keys();
            TableValue whole = new TableValue() {
                @Override
                public SetValue keys() {
                    return keys;
                }

                @Override
                public long get(int index, Register register) {
                    return facet.read(index, register);
                }
            };
            return frame.put(pattern.slice(frame, whole, "`" + facet.entity.name + "`"));
        } catch (Fault fault) {
            throw fault.at(span);
        }
    }
}
