package io.trausim.speech.mgcp;

import io.trausim.internal.Internal;

/** The return codes of RFC 3435 2.4 that trausim gives. Where the RFC leaves a choice, they are osmo-mgw's. */
@Internal
public enum ReturnCode {
    OK(200),
    DELETED(250),
    NO_CONNECTION_TO_MODIFY(400),
    NO_RESOURCES_NOW(403),
    UNKNOWN_ENDPOINT(500),
    ENDPOINT_NOT_READY(501),
    NO_RESOURCES(502),
    UNKNOWN_COMMAND(504),
    UNSUPPORTED_FUNCTION(507),
    BAD_SESSION_DESCRIPTION(509),
    PROTOCOL_ERROR(510),
    UNKNOWN_EXTENSION(511),
    WRONG_CONNECTION_ID(515),
    WRONG_CALL_ID(516),
    BAD_MODE(517),
    UNEXPECTED_PARAMETER(523),
    BAD_CONNECTION_OPTIONS(524),
    WRONG_VERSION(528),
    UNKNOWN_PARAMETER(539),
    TOO_MANY_CONNECTIONS(540);

    private final int number;

    ReturnCode(int number) {
        this.number = number;
    }

    public int number() {
        return number;
    }
}
