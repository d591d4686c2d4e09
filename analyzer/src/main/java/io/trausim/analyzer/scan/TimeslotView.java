package io.trausim.analyzer.scan;

import io.trausim.analyzer.content.AudioSigns;
import io.trausim.analyzer.content.RecentOctets;
import io.trausim.e1.capture.Track;

/** What the stages that search one direction of one timeslot share. */
record TimeslotView(Track track, int number, RecentOctets recent, AudioSigns audio, HeldEvents held) {
    static TimeslotView of(Track track, int number, HeldEvents held) {
        RecentOctets recent = new RecentOctets();
        return new TimeslotView(track, number, recent, new AudioSigns(recent), held);
    }
}
