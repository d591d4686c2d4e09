package io.trausim.engine.host;

/** Hears about four times a second how work is going, on the thread that does it. */
public interface ProgressListener {
    void onProgress(Progress progress);
}
