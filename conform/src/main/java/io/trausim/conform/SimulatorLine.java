package io.trausim.conform;

import io.trausim.analyzer.finding.Finding;
import io.trausim.codec.Codec;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.Station;
import io.trausim.engine.fault.SeededFaults;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.run.EndStation;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.ChannelList;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Service;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Rate;
import io.trausim.link.FramePort;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Our own simulator as the device, in simulated time. */
final class SimulatorLine implements DeviceLine {
    private final Role role;
    private final Settings options;
    private final UserFiles files;
    private final Timeslots toDevice;
    private final Timeslots fromDevice;
    private final SeededFaults faults = new SeededFaults();
    private SubChannel channel;
    private @Nullable Service service;
    private EndStation device;

    SimulatorLine(Role role, SubChannel channel, Settings options, UserFiles files) throws IOException {
        this.role = role;
        this.channel = channel;
        // The hold-off is what the suite demands, and must not set the device too.
        this.options = options.without(Setting.HOLD_OFF);
        this.files = files;
        toDevice = new Timeslots(1 << channel.timeslot());
        fromDevice = new Timeslots(toDevice.mask());
        device = build();
    }

    private EndStation build() throws IOException {
        Settings own = Settings.NONE.with(Setting.DTX, true).with(Setting.CHANNELS, ChannelList.of(channel));
        if (role == Role.TRAU) {
            // A TRAU takes its codec from the uplink. It only has to start with one that fits the rate.
            own = own.with(Setting.CODEC, Rate.of(channel.rateKbps()) == Rate.KBPS_32 ? Codec.AMR_WB : Codec.AMR);
        } else if (service != null) {
            own = own.overriddenBy(service.settings());
        }
        return EndStation.alone(
                Scenario.USUAL.with(options.overriddenBy(own)), role, 1 << channel.timeslot(), files, faults);
    }

    @Override
    public void configure(SubChannel wanted, Service wantedService) throws IOException {
        if (!wanted.equals(channel) || (role == Role.BTS && !wantedService.equals(service))) {
            channel = wanted;
            service = wantedService;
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
}
