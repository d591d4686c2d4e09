package io.trausim.speech.mgcp;

import io.trausim.internal.Internal;

/** A request that is refused, with the code of its answer. Its message says why, for the user. */
@Internal
public final class MgcpException extends Exception {
    private static final long serialVersionUID = 1;

    private final ReturnCode code;

    public MgcpException(ReturnCode code, String reason) {
        super(reason);
        this.code = code;
    }

    public ReturnCode code() {
        return code;
    }
}
