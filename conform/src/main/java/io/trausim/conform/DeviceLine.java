package io.trausim.conform;

import io.trausim.e1.LineCounters;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.Station;
import io.trausim.engine.line.DeferredWork;
import io.trausim.engine.setting.Service;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The device under test, and the line to it. It stays the same from case to case, as real equipment does. */
interface DeviceLine extends Closeable {
    /** The timeslots of the line. */
    int mask();

    /**
     * Sets the device up for a channel's rate, and a BTS for a service, if that can be done from here. Real equipment
     * stays as it is, unless it is a gateway that takes MGCP.
     */
    default void configure(SubChannel channel, Service service) throws IOException {}

    /** Says that the call for which the device was set up is over. */
    default void endCall() throws IOException {}

    /** Whether {@link #configure} has any effect. */
    default boolean isConfigurable() {
        return false;
    }

    /** What has happened to the line so far, or null for a line in memory, which has no events. */
    default @Nullable LineCounters counters() {
        return null;
    }

    /** Who does the judging while a station runs. */
    default DeferredWork deferredWork() {
        return DeferredWork.AT_ONCE;
    }

    /** What there is to say about the bench itself, once the cases have run. */
    default List<String> hints() {
        return List.of();
    }

    /** Runs a station for some ticks, or until {@code done} says so. It returns early if the line has no clock. */
    void run(Station station, long ticks, BooleanSupplier done) throws IOException;

    /**
     * Makes sure that nothing drives a station any more after its run, so that the caller may read it. Where another
     * thread went on driving it, the station first sends for some more ticks, to finish what it had begun.
     */
    default void takeOff(Station station, long lastTicks) throws IOException {}

    /** Why nothing at all may have arrived, or null if something has. */
    @Nullable
    String silence();

    @Override
    default void close() throws IOException {}
}
