package org.ilplang;

import java.util.List;

/** A function of the host program that scripts can call. Sessions on several threads may call it at once. */
@FunctionalInterface
public interface HostFunction {
    /**
     * Takes values as {@link Session#value} gives them. Returns a number, a string, a boolean, a {@code Set}, a list, an
     * array or a map. An exception that it throws becomes an error at the call.
     */
    Object call(List<Object> arguments);
}
