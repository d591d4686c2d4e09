package io.trausim.engine;

import io.trausim.bts.radio.ChannelRate;
import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.speech.source.TestBits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A scenario drawn at random: sound ends on a sound line, doing anything that a scenario may ask of them. */
final class RandomScenario {
    private static final List<String> CHANNELS = List.of("1.0", "1.2", "7.0");

    final Random random;
    final int durationMillis;
    final int delayMillis;
    final List<Channel> channels = new ArrayList<>();
    private final List<String> events = new ArrayList<>();

    /** One channel, with the times at which anything is asked of it. */
    static final class Channel {
        final String name;
        final int rateKbps;
        final List<Integer> eventMillis = new ArrayList<>(List.of(0));
        final List<int[]> downMillis = new ArrayList<>();
        String options = "";

        /** Its radio channel, or null for the usual one. */
        Boolean halfRate;

        boolean carries(Mode mode) {
            return mode.fits(rateKbps)
                    && (halfRate == null || (halfRate ? ChannelRate.HALF : ChannelRate.FULL).carries(mode));
        }

        Channel(String name, int rateKbps) {
            this.name = name;
            this.rateKbps = rateKbps;
        }

        boolean isUpThrough(int fromMillis, int toMillis) {
            return downMillis.stream().noneMatch(down -> down[0] <= toMillis && down[1] >= fromMillis);
        }
    }

    RandomScenario(long seed) {
        random = new Random(TestBits.mix(seed));
        delayMillis = random.nextBoolean() ? random.nextInt(30) : random.nextInt(501);
        durationMillis = 6000 + 8 * delayMillis + random.nextInt(10_000);
        for (String name : CHANNELS.subList(0, 1 + random.nextInt(CHANNELS.size()))) {
            Channel channel = new Channel(name, pick(8, 16, 16, 16, 32));
            channel.halfRate = channel.rateKbps == 32 || random.nextInt(3) > 0 ? null : random.nextBoolean();
            channel.options = "rate: " + channel.rateKbps
                    + (channel.halfRate == null ? "" : ", radio-channel: " + (channel.halfRate ? "half" : "full"))
                    + ", " + codec(channel) + ", dtx: " + random.nextBoolean()
                    + ", offset: " + 125 * random.nextInt(160) + "us, wrong-phase: " + random.nextBoolean() + ", cir: "
                    + pick(30, 30, 30, 14, 8);
            drawEvents(channel);
            channels.add(channel);
        }
    }

    @SafeVarargs
    final <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String codec(Channel channel) {
        if (channel.rateKbps != 32 && random.nextInt(4) == 0) {
            boolean narrow = channel.rateKbps == 8 || Boolean.TRUE.equals(channel.halfRate);
            return "codec: data, data-rate: "
                    + (narrow ? pick(600, 1200, 2400, 4800) : pick(600, 2400, 4800, 9600, 14_400, 14_400));
        }
        Codec codec = pick(Stream.of(Codec.values())
                .filter(each -> channel.carries(each.modes().get(0)))
                .toArray(Codec[]::new));
        List<Mode> modes =
                new ArrayList<>(codec.modes().stream().filter(channel::carries).toList());
        if (!codec.isAdaptive() || random.nextBoolean()) {
            return "codec: " + codec;
        }
        Collections.shuffle(modes, random);
        return "codec: " + codec + ", modes: "
                + modes.stream().limit(1 + random.nextInt(4)).sorted().toList();
    }

    private void drawEvents(Channel channel) {
        for (int at = gapMillis(); at < durationMillis; at += gapMillis()) {
            String action =
                    switch (random.nextInt(8)) {
                        case 0, 1, 2 -> "call: release";
                        case 3 -> "handover: " + 125 * random.nextInt(160) + "us";
                        case 4 -> codec(channel);
                        case 5 -> "dtx: " + random.nextBoolean();
                        case 6 -> pick("talk: ", "silence: ") + (20 + random.nextInt(2000)) + "ms";
                        default -> "cir: " + pick(30, 12, 6) + ", over: " + random.nextInt(1500) + "ms";
                    };
            add(channel, at, action);
            if (action.startsWith("call")) {
                int startMillis =
                        at + pick(20 + random.nextInt(200), 200 + random.nextInt(1300), 1000 + random.nextInt(2500));
                channel.downMillis.add(new int[] {at, startMillis});
                at = startMillis;
                add(channel, at, "call: start");
            }
        }
    }

    private int gapMillis() {
        return 100 + random.nextInt(pick(1000, 4000, 8000));
    }

    void add(Channel channel, int atMillis, String action) {
        if (atMillis < durationMillis) {
            channel.eventMillis.add(atMillis);
            events.add("{at: " + atMillis + "ms, channel: " + channel.name + ", " + action + "}");
        }
    }

    @Override
    public String toString() {
        return "duration: " + durationMillis + "ms\ndelay: " + delayMillis + "ms\nchannels:\n"
                + channels.stream()
                        .map(channel -> "- {channel: " + channel.name + ", " + channel.options + "}\n")
                        .collect(Collectors.joining())
                + "events:" + (events.isEmpty() ? " []\n" : "\n- " + String.join("\n- ", events) + "\n");
    }
}
