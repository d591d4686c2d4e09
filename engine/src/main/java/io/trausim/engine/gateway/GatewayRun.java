package io.trausim.engine.gateway;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.analyzer.result.Outcome;
import io.trausim.e1.Ticks;
import io.trausim.e1.line.Endpoints;
import io.trausim.e1.line.LineSpec;
import io.trausim.engine.capture.Recordings;
import io.trausim.engine.host.EndedCall;
import io.trausim.engine.host.GatewayProgress;
import io.trausim.engine.host.Notices;
import io.trausim.engine.host.RunContext;
import io.trausim.engine.io.Internal;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.line.Backlog;
import io.trausim.engine.line.LiveLines;
import io.trausim.engine.run.WarmUp;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.PortRange;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs trausim as a media gateway on real lines, until its duration is over or it is stopped. */
@Internal
public final class GatewayRun implements GatewayProgress {
    /** The call agent and the BTS decide everything else about the calls. */
    private static final Set<Setting<?>> USABLE = Set.of(
            Setting.MGCP,
            Setting.RTP_PORTS,
            Setting.DURATION,
            Setting.HOLD_OFF,
            Setting.MIN_HOLD_OFF,
            Setting.TSYNC,
            Setting.RESPONSE_LIMIT,
            Setting.MIRROR_CMR,
            Setting.RECORD,
            Setting.RECORD_UPLINK,
            Setting.RECORD_DOWNLINK,
            Setting.REPORT,
            Setting.JUNIT,
            Setting.METRICS);

    private final Settings settings;
    private final List<LineSpec> specs;
    private final UserFiles files;
    private final Limits limits;
    private final Backlog backlog = new Backlog();
    private final CallLog log = new CallLog();
    private final List<Trunk> trunks = new ArrayList<>();
    private final Recordings recordings;
    private @Nullable LiveLines lines;
    private @Nullable GatewaySockets sockets;

    public GatewayRun(Scenario scenario, List<LineSpec> specs, UserFiles files) throws IOException {
        LiveLines.checkCount(specs);
        refuseWhatCannotBeUsed(scenario);
        settings = scenario.settings();
        this.specs = specs;
        this.files = files;
        int leadTicks = specs.stream().mapToInt(LineSpec::leadTicks).max().orElse(0);
        limits = settings.without(Setting.HOLD_OFF).limitsOfUnknownLine(0).withOwnTrauLead(leadTicks);
        recordings = new Recordings(settings, specs.get(0).mask(), this::startMicros, files);
        for (LineSpec spec : specs) {
            TrunkJudge judge = new TrunkJudge(trunks.size(), spec.mask(), limits, log, recordings);
            trunks.add(new Trunk(trunks.size(), spec.mask(), settings, judge, backlog));
        }
    }

    private static void refuseWhatCannotBeUsed(Scenario scenario) {
        for (Setting<?> setting : Setting.ALL) {
            if (scenario.settings().has(setting) && !USABLE.contains(setting)) {
                throw scenario.settings()
                        .mistake(setting, "with --mgcp the BSC and the BTS decide about the calls; leave this out");
            }
        }
        if (!scenario.hasOnlySettings()) {
            throw scenario.settings()
                    .mistake(Setting.MGCP, "a gateway takes no channels, events or expectations from a scenario");
        }
    }

    private long startMicros(int line) {
        return requireNonNull(lines).startMicros(line);
    }

    public Outcome run(RunContext context) throws IOException {
        WarmUp.ofEveryCodec();
        GatewayWarmUp.run(settings, limits);
        InetSocketAddress address = settings.get(Setting.MGCP);
        PortRange rtpPorts = settings.has(Setting.RTP_PORTS)
                ? settings.get(Setting.RTP_PORTS)
                : PortRange.usualOn(address.getAddress());
        Notices later = sentence -> backlog.post(() -> context.notices().note(sentence));
        long endTick = settings.durationTicks(Long.MAX_VALUE);
        try (GatewaySockets openSockets = new GatewaySockets(address, rtpPorts, trunks, later);
                LiveLines open = new LiveLines(context.notices(), specs, 1, backlog, 1, openSockets::poll)) {
            sockets = openSockets;
            lines = open;
            for (int i = 0; i < trunks.size(); i++) {
                trunks.get(i).judge.setLine(open.results().get(i));
            }
            files.commit();
            context.notices().note("answering MGCP on " + Endpoints.describe(address));
            open.run(trunks, endTick, () -> context.update(this));
            List<LineResult> results =
                    open.results().stream().map(LineResult::snapshot).toList();
            open.halt();
            for (Trunk trunk : trunks) {
                trunk.finish();
            }
            recordings.finish();
            context.report(this);
            String title = "Gateway on " + (specs.size() == 1 ? specs.get(0).text() : specs.size() + " lines") + ", "
                    + Ticks.span(open.tick());
            return log.conclude(
                    title,
                    open.tick(),
                    results,
                    silencesOf(open),
                    limits,
                    endTick != Long.MAX_VALUE && open.tick() < endTick);
        }
    }

    private List<Finding> silencesOf(LiveLines open) {
        List<Finding> findings = new ArrayList<>();
        for (int line = 0; line < specs.size(); line++) {
            String silence = open.silence(line);
            if (silence != null) {
                findings.add(Finding.of(Rule.LINE_SILENT, new Place(line, null, null), 0, 1, silence));
            }
        }
        return findings;
    }

    @Override
    public long tick() {
        return lines == null ? 0 : lines.tick();
    }

    @Override
    public List<FrameStreamResult> frameStreams() {
        return trunks.stream()
                .flatMap(trunk -> trunk.judge.frameStreams().stream())
                .toList();
    }

    @Override
    public List<LineResult> lines() {
        return lines == null ? List.of() : lines.results();
    }

    @Override
    public List<Finding> takeNewFindings() {
        return trunks.stream()
                .flatMap(trunk -> trunk.judge.takeNewFindings().stream())
                .toList();
    }

    @Override
    public String remark() {
        return connectionCount() + (connectionCount() == 1 ? " connection" : " connections");
    }

    @Override
    public List<EndedCall> takeEndedCalls() {
        return log.takeEndedCalls();
    }

    @Override
    public Map<Call.Ending, Long> countsByEnding() {
        return log.countsByEnding();
    }

    @Override
    public int connectionCount() {
        return sockets == null ? 0 : sockets.connectionCount();
    }
}
