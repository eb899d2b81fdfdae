package org.ilplang.internal.modelfiles;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The kinds of file that hold a model. */
public enum ModelFormat {
    MPS,
    LP,
    ILP;

    /** Tells the kind from the name's ending, in any letter case and with or without {@code .gz}. */
    public static Optional<ModelFormat> of(Path file) {
        String name = file.toString().toUpperCase(Locale.ROOT);
        for (ModelFormat format : values()) {
            if (name.endsWith("." + format) || name.endsWith("." + format + ".GZ")) {
                return Optional.of(format);
            }
        }
        return Optional.empty();
    }
}
