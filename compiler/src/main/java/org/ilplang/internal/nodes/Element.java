package org.ilplang.internal.nodes;

import java.util.List;
import org.ilplang.internal.linear.Terms;
import org.ilplang.internal.model.Frame;
import org.ilplang.internal.model.Node;
import org.ilplang.internal.source.Fault;
import org.ilplang.internal.source.Span;
import org.ilplang.internal.values.Key;
import org.ilplang.internal.values.SetValue;

/** One member of a declaration, such as {@code ship[p, m]} or {@code rate}. */
public final class Element extends Node {
    private final Facet facet;
    private final Node[] subscripts;

    public Element(Span span, Facet facet, List<Node> subscripts) {
        super(span, facet.isLinear);
        this.facet = facet;
        this.subscripts = subscripts.toArray(new Node[0]);
    }

    private int member(Frame frame) {
        Key key = frame.key;
        int base = key.top;
        for (Node subscript : subscripts) {
            subscript.push(frame);
        }
        SetValue keys = facet.keys();
        int end = key.top;
        int member = keys.size() == 0 ? -1 : key.popIndex(keys, base);
        if (member < 0) {
            key.top = end;
            throw facet.noSuchMember(key.pop(base));
        }
        return member;
    }

    @Override
    public long eval(Frame frame) {
        try {
            return facet.require(member(frame), frame);
        } catch (Fault fault) {
            throw fault.at(span);
        }
    }

    @Override
    public void emit(Frame frame, Terms out) {
        try {
            facet.emit(member(frame), frame, out);
        } catch (Fault fault) {
            throw fault.at(span);
        }
    }
}
