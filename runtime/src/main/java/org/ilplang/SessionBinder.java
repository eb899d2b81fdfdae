package org.ilplang;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ilplang.internal.interpreter.IncrementalRunner;
import org.ilplang.internal.interpreter.Interpreter;
import org.ilplang.internal.values.HostMembers;
import org.ilplang.internal.values.SymbolPool;
import org.jspecify.annotations.Nullable;

/** Gives a session's sets and parameters the host's values. */
final class SessionBinder {
    private final Interpreter interpreter;
    private final Binder binder;
    private final @Nullable Map<String, Object> early;

    /** In a session with no program, {@code early} keeps each value for when its name is declared. */
    SessionBinder(Interpreter interpreter, IncrementalRunner prompt, @Nullable Map<String, Object> early) {
        this.interpreter = interpreter;
        this.early = early;
        binder = new Binder(interpreter, prompt);
    }

    void bind(String name, Object value) {
        bind(name, value, UnaryOperator.identity());
    }

    <T> void bindMembers(String set, List<T> members, Function<? super T, ?> name) {
        bind(set, members, known -> known.withNames(JavaValues.names(set, members, name)));
    }

    /** A binding that fails leaves the host's members as they were. */
    private void bind(String name, Object value, UnaryOperator<HostMembers> naming) {
        SymbolPool symbols = interpreter.model.symbols;
        HostMembers before = symbols.hostMembers;
        try {
            symbols.hostMembers = naming.apply(before);
            if (early == null || interpreter.scope.entity(name) != null) {
                binder.bind(name, value);
            }
            if (early != null) {
                early.put(name, value);
            }
        } catch (RuntimeException failure) {
            symbols.hostMembers = before;
            throw failure;
        }
    }
}
