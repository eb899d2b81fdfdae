package org.ilplang.internal.prompt;

/** A colon command cannot be carried out. */
final class CommandException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CommandException(String message, String hint) {
        super(message + "\n   " + hint);
    }
}
