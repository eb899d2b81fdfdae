package org.ilplang;

import java.util.List;

/** A script, its data or a request is wrong. The session that threw it can go on. */
public class IlpException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Diagnostic> diagnostics;

    IlpException(List<Diagnostic> diagnostics) {
        super(String.join("\n", diagnostics.stream().map(Diagnostic::toString).toList()));
        this.diagnostics = List.copyOf(diagnostics);
    }

    /** Returns each error, in the order of the source. The exception's message shows them all. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
