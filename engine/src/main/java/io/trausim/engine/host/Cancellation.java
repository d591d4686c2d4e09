package io.trausim.engine.host;

/** Lets work be stopped. The thread that does the work asks it often. */
public interface Cancellation {
    boolean isRequested();
}
