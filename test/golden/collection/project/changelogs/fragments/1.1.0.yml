release_summary: Glazes, and a *safer* door.
