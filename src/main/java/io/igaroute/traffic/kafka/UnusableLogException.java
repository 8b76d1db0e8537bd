package io.igaroute.traffic.kafka;

/** The topic cannot serve as the log, and waiting will not help. The message goes on from the topic's name. */
final class UnusableLogException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnusableLogException(String problem) {
        super(problem);
    }

    static UnusableLogException lostRecords() {
        return new UnusableLogException("has lost records that this replica has applied");
    }
}
