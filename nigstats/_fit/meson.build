py.extension_module('jet', 'jet.pyx', install: true, subdir: 'nigstats/_fit')

py.install_sources(
  '__init__.py',
  'arguments.py',
  'charts.py',
  'checks.py',
  'climb.py',
  'covariance.py',
  'interface.py',
  'jet.pyi',
  'law.py',
  'likelihood.py',
  'limits.py',
  'maximum.py',
  'rounding.py',
  'sample.py',
  'search.py',
  'simplex.py',
  'starts.py',
  subdir: 'nigstats/_fit',
)
