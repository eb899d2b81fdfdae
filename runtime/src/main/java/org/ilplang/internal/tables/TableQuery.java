package org.ilplang.internal.tables;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A {@code from} clause.
 *
 * @param source the name that it calls; empty for a bare path
 * @param keyColumns headers; {@link #WIDE} stands for all the others, each of which is itself a key
 * @param valueColumn null for a set or a wide table
 */
public record TableQuery(
        String source,
        List<String> arguments,
        Map<String, String> options,
        List<String> keyColumns,
        @Nullable String valueColumn) {
    public static final String WIDE = "*";
}
