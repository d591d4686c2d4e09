package io.trausim.engine.line;

/**
 * A user's own BTS or TRAU, as octets in and octets out. It runs in simulated time: each octet is 125 us, and it should
 * read no other clock.
 */
public interface Device {
    /**
     * Takes the next octets of one timeslot, and gives as many to send. It is called for each timeslot in use, with at
     * most 8 ms at a time. The arrays are its own only until it returns.
     *
     * @param reply as long as {@code received}, and filled with the idle pattern
     */
    void exchange(int timeslot, byte[] received, byte[] reply);
}
