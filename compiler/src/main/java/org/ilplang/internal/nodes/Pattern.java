package org.ilplang.internal.nodes;

import java.util.List;
import org.ilplang.internal.model.Frame;
import org.ilplang.internal.model.Node;
import org.ilplang.internal.model.Subscripts;
import org.ilplang.internal.values.Key;
import org.ilplang.internal.values.Register;
import org.ilplang.internal.values.SetValue;
import org.ilplang.internal.values.TableValue;
import org.ilplang.internal.values.TupleSet;
import org.jspecify.annotations.Nullable;

/** Subscripts that may leave parts open: those given as {@code *}, and with {@code isOpen} all after the last. */
public final class Pattern {
    /** The members that match, or null for all of them, and which parts of a key were given. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Match(int @Nullable [] members, int mask) {}

    private final List<@Nullable Node> subscripts;
    private final boolean isOpen;

    /** Takes null for a wildcard. */
    public Pattern(List<@Nullable Node> subscripts, boolean isOpen) {
        this.subscripts = subscripts;
        this.isOpen = isOpen;
    }

    public Match match(Frame frame, SetValue keys, String owner) {
        Key key = frame.key;
        int base = key.top;
        int mask = 0;
        int parts = 0;
        for (Node subscript : subscripts) {
            if (subscript == null) {
                parts++;
                continue;
            }
            int before = key.top;
            subscript.push(frame);
            for (; before < key.top; before++) {
                mask |= 1 << parts++;
            }
        }
        long[] given = key.pop(base);
        if (keys.size() > 0 && (isOpen ? parts > keys.arity() : parts != keys.arity())) {
            throw Subscripts.notFound(owner, keys, new long[parts], frame.symbols);
        }
        if (given.length == parts && (!isOpen || parts == keys.arity()) && parts > 0) {
            int member = keys.size() == 0 ? -1 : keys.find(given);
            if (member < 0) {
                throw Subscripts.notFound(owner, keys, given, frame.symbols);
            }
            return new Match(new int[] {member}, mask);
        }
        return mask == 0 || keys.size() == 0
                ? new Match(null, 0)
                : new Match(keys.slices(mask).members(given), mask);
    }

    /** Returns the part of the table that matches, keyed by the open parts. */
    TableValue slice(Frame frame, TableValue whole, String owner) {
        SetValue keys = whole.keys();
        Match match = match(frame, keys, owner);
        int[] members = match.members;
        if (members == null) {
            return whole;
        }
        TupleSet rest = new TupleSet();
        long[] open = new long[keys.arity()];
        for (int member : members) {
            int length = 0;
            for (int part = 0; part < open.length; part++) {
                if ((match.mask >> part & 1) == 0) {
                    open[length++] = keys.code(member, part);
                }
            }
            rest.append(open, 0, length);
        }
        return new TableValue() {
            @Override
            public SetValue keys() {
                return rest;
            }

            @Override
            public long get(int index, Register register) {
                return whole.get(members[index], register);
            }
        };
    }
}
