objects:
  Job: {odd: {name: odd, cause: crack}}
