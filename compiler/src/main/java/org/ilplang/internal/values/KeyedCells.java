package org.ilplang.internal.values;

/** A table that grows. It is keyed by member and not by position, so it outlasts a change of the domain. */
public final class KeyedCells extends TableValue {
    private TupleSet keys = new TupleSet();
    private Cells cells = new Cells(4);

    public KeyedCells copy() {
        KeyedCells copy = new KeyedCells();
        copy.keys = keys.copy();
        copy.cells = cells.copy();
        return copy;
    }

    public int size() {
        return keys.size();
    }

    /** Stores the value, and returns whether the key is new. */
    public boolean put(long[] key, long code, Register register) {
        int before = keys.size();
        int index = keys.add(key);
        cells.reserve(index + 1);
        cells.set(index, code, register);
        return index == before;
    }

    /** Returns the value for a member of a domain, or {@link Packed#UNSET}. */
    public long find(SetValue domain, int member, Register register) {
        int index = keys.size() == 0 ? -1 : keys.find(domain.codes(member));
        return index < 0 ? Packed.UNSET : cells.get(index, register);
    }

    @Override
    public SetValue keys() {
        return keys;
    }

    @Override
    public long get(int index, Register register) {
        return cells.get(index, register);
    }
}
