package org.ilplang.internal.model;

import org.ilplang.internal.values.Cells;
import org.ilplang.internal.values.Packed;
import org.ilplang.internal.values.Register;
import org.jspecify.annotations.Nullable;

/** The values of a parameter's members, in pages that are made on first use, so that a sparse one stays small. */
final class Memo {
    private static final int PAGE_BITS = 10;
    private static final int PAGE = 1 << PAGE_BITS;

    private final @Nullable Cells[] pages;
    private final int size;

    Memo(int size) {
        this.size = size;
        pages = new Cells[(size >> PAGE_BITS) + 1];
    }

    long get(int member, Register register) {
        Cells page = pages[member >> PAGE_BITS];
        return page == null ? Packed.UNSET : page.get(member & (PAGE - 1), register);
    }

    void set(int member, long code, Register register) {
        Cells page = pages[member >> PAGE_BITS];
        if (page == null) {
            page = Cells.unset(Math.min(size, PAGE));
            pages[member >> PAGE_BITS] = page;
        }
        page.set(member & (PAGE - 1), code, register);
    }
}
