__version__ = '2.30.0b1'
__codename__ = 'Wet Clay'
