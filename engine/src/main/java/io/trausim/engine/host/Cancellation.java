package io.trausim.engine.host;

/** Lets work be stopped. The thread that does the work calls this often. */
public interface Cancellation {
    boolean isRequested();
}
