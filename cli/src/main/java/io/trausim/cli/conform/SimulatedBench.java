package io.trausim.cli.conform;

import io.trausim.analyzer.finding.Finding;
import io.trausim.cli.fault.SeededFaults;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.io.Value;
import io.trausim.cli.run.EndStation;
import io.trausim.cli.run.Role;
import io.trausim.cli.scenario.Key;
import io.trausim.cli.scenario.RunOptions;
import io.trausim.cli.scenario.Scenario;
import io.trausim.codec.Codec;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.Station;
import io.trausim.link.FramePort;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Our own simulator as the device, in simulated time. */
public final class SimulatedBench implements Bench {
    private final Role role;
    private final RunOptions options;
    private final UserFiles files;
    private final Timeslots toDevice;
    private final Timeslots fromDevice;
    private final SeededFaults faults = new SeededFaults();
    private SubChannel channel;
    private @Nullable Codec codec;
    private EndStation device;

    public SimulatedBench(Role role, SubChannel channel, RunOptions options, UserFiles files) throws IOException {
        this.role = role;
        this.channel = channel;
        // The hold-off is what the suite demands, and must not set the device too.
        this.options = options.without(Key.HOLD_OFF);
        this.files = files;
        toDevice = new Timeslots(1 << channel.timeslot());
        fromDevice = new Timeslots(toDevice.mask());
        device = build();
    }

    private EndStation build() throws IOException {
        RunOptions own = new RunOptions()
                .put(Key.DTX, Value.of("true", ""))
                .put(Key.CHANNELS, Value.of(channel.toString(), "--channel"))
                .put(Key.RATE, Value.of("" + channel.rateKbps(), "--channel"));
        if (role == Role.TRAU) {
            // A TRAU takes its codec from the uplink. It only has to start with one that fits the rate.
            own.put(Key.CODEC, Value.of((channel.rateKbps() == 32 ? Codec.AMR_WB : Codec.AMR).toString(), ""));
        } else if (codec != null) {
            own.put(Key.CODEC, Value.of(codec.toString(), ""));
        }
        return EndStation.alone(Scenario.of(options.overriddenBy(own)), role, 1 << channel.timeslot(), files, faults);
    }

    @Override
    public void configure(SubChannel wanted, Codec wantedCodec) throws IOException {
        if (!wanted.equals(channel) || (role == Role.BTS && wantedCodec != codec)) {
            channel = wanted;
            codec = wantedCodec;
            device = build();
        }
    }

    @Override
    public boolean isConfigurable() {
        return true;
    }

    @Override
    public List<String> hints() {
        return faults.findings().stream().map(Finding::message).toList();
    }

    @Override
    public int mask() {
        return toDevice.mask();
    }

    @Override
    public void run(Station station, long ticks, BooleanSupplier done) throws IOException {
        for (long left = ticks; left > 0 && !done.getAsBoolean(); left -= FramePort.LATENCY_TICKS) {
            int step = (int) Math.min(left, FramePort.LATENCY_TICKS);
            station.transmit(toDevice, step);
            device.transmit(fromDevice, step);
            device.receive(toDevice);
            station.receive(fromDevice);
        }
    }

    @Override
    public @Nullable String silence() {
        return null;
    }

    @Override
    public List<String> replayArguments() {
        String into = role.name().toLowerCase(Locale.ROOT);
        return options.has(Key.FAULT)
                ? List.of("--into", into, "--fault", options.get(Key.FAULT).text())
                : List.of("--into", into);
    }
}
