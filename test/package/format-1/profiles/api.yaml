formatVersion: 1
retry: 1
report: { history: history }
