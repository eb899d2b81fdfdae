package org.ilplang.internal.source;

import java.util.List;

/** Bad input, with each place and cause. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Finding> findings;

    public InputException(Finding finding) {
        this(List.of(finding));
    }

    public InputException(List<Finding> findings) {
        super(headline(findings.get(0)));
        this.findings = List.copyOf(findings);
    }

    public List<Finding> findings() {
        return findings;
    }

    private static String headline(Finding first) {
        return first.file() + ":" + first.line() + ":" + first.column() + ": " + first.message();
    }
}
