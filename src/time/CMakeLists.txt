# Timestamps in lines and in arguments.
