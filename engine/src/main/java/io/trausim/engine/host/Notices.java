package io.trausim.engine.host;

/** Hears what is worth telling but is no part of a result, such as a line that has gone silent. */
public interface Notices {
    /** Takes one sentence, without its full stop. */
    void note(String sentence);
}
