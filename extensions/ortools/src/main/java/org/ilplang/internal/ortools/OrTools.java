package org.ilplang.internal.ortools;

import com.google.ortools.Loader;

/** Loads the native libraries of OR-Tools. */
final class OrTools {
    private OrTools() {}

    static void load() {
        try {
            Loader.loadNativeLibraries();
        } catch (RuntimeException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}
