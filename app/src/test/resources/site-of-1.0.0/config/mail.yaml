url: by pigeon
from: [loft, roof]
