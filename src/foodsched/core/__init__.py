"""What all problems share: tables in and out, the run record and the time-limited runner."""
