py.install_sources(
  '__init__.py',
  'batch.py',
  'digits.py',
  'interface.py',
  'labels.py',
  'plot.py',
  'samples.py',
  'single.py',
  subdir: 'nigstats/_estimate',
)
