package org.ilplang.internal.tables;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Notices keys of one column that differ only in letter case, width, spacing or a last full stop, as typing makes them. */
final class LookAlikes {
    /** A column with more distinct keys than this was not typed. */
    private static final int MOST_KEYS = 2000;
    /** Such keys as {@code a} and {@code A} are different on purpose. */
    private static final int SHORTEST = 3;

    private final Set<String> seen = new HashSet<>();
    private final Map<String, String> byLook = new HashMap<>();
    private boolean found;

    /** Returns an earlier key that this one looks like; only once for each column. */
    @Nullable
    String earlierLike(String key) {
        if (found || key.length() < SHORTEST || seen.size() >= MOST_KEYS || !seen.add(key)) {
            return null;
        }
        String look = Normalizer.normalize(key, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace("  ", " ");
        String earlier = byLook.putIfAbsent(look.endsWith(".") ? look.substring(0, look.length() - 1) : look, key);
        found = earlier != null;
        return earlier;
    }
}
