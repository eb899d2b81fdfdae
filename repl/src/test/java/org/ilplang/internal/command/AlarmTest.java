package org.ilplang.internal.command;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class AlarmTest {
    @Test
    void interruptsItsOwnerAndLeavesNoInterruptBehind() {
        Alarm alarm = new Alarm(0);
        try (alarm) {
            assertThrows(InterruptedException.class, () -> Thread.sleep(60_000));
            Thread.currentThread().interrupt();
        }
        assertTrue(alarm.hasRung());
        assertFalse(Thread.interrupted());
    }
}
