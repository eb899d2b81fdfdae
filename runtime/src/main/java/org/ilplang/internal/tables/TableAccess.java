package org.ilplang.internal.tables;

import java.nio.file.Path;
import org.ilplang.internal.source.Finding;

/** What the reader of a table may reach. Whatever these methods throw passes through unchanged. */
public interface TableAccess {
    /** Returns the file that the script means, or throws if it may not be read. */
    Path file(String written);

    /** Throws if the database may not be opened. */
    void database(String url);

    default boolean isCancelled() {
        return false;
    }

    default void warn(Finding warning) {}
}
