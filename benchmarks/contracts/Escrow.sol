// Money leaves only after delivery.
pragma solidity >=0.8.0;

contract Escrow {
    enum Stage { Open, Paid, Delivered, Closed }
    Stage stage;
    uint held;

    function pay(uint amount) public {
        require(stage == Stage.Open && amount > 0);
        held = amount;
        stage = Stage.Paid;
    }

    function deliver() public {
        require(stage == Stage.Paid);
        stage = Stage.Delivered;
    }

    function release() public {
        require(stage == Stage.Delivered);
        assert(held > 0); // holds
        held = 0;
        stage = Stage.Closed;
    }

    function check() public view {
        assert(stage == Stage.Open || held > 0); // fails
    }
}
