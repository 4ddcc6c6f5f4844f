import sys

sys.stdout.writelines(f"{i * 7}\n" for i in range(1000000))
