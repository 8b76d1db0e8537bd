package io.igaroute.table;

/** An input past a configured limit. */
public final class InputTooLargeException extends InputException {
    private static final long serialVersionUID = 1;

    public InputTooLargeException(String message) {
        super(message);
    }
}
