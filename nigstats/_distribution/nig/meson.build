py.install_sources(
  '__init__.py',
  'constructors.py',
  'derived.py',
  'extras.py',
  'frozen.py',
  'generator.py',
  'hooks.py',
  'overrides.py',
  'paper_method.py',
  'subclasses.py',
  subdir: 'nigstats/_distribution/nig',
)
